// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "solady/src/utils/ECDSA.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";
import {SignatureCheckerLib} from "solady/src/utils/SignatureCheckerLib.sol";
import {Signers} from "../shared/Signers.sol";
import {Vouchers} from "../shared/Vouchers.sol";

/// @notice Lets the owner and its delegated signers authorize claims outside the phases. A budget counts NFTs.
abstract contract SignedClaims is Signers, Vouchers, EIP712 {
    /// @dev Checks who signed, and takes `quantity` from their budget, or reverts. Redeem the voucher's id too.
    function _authorizeClaim(
        bytes32 structHash,
        bytes calldata signature,
        address to,
        uint256 quantity
    ) internal returns (address signer) {
        bool allowed;
        (allowed, signer) = _identify(structHash, signature);
        if (!allowed) revert VoucherSignatureInvalid();
        if (quantity == 0) revert VoucherQuantityZero();
        if (to == address(0)) revert VoucherRecipientZero();
        _chargeSigner(signer, quantity);
    }

    /// @dev Whether `_authorizeClaim` would succeed, and who signed.
    function _canAuthorizeClaim(
        bytes32 structHash,
        bytes calldata signature,
        address to,
        uint256 quantity
    ) internal view returns (bool allowed, address signer) {
        (allowed, signer) = _identify(structHash, signature);
        allowed = allowed && quantity != 0 && to != address(0) && _canChargeSigner(signer, quantity);
    }

    /// @dev Keys are tried first. A voucher does not name its signer, so the owner is the only contract that is asked.
    /// A signature has other forms that pass too, which is harmless: what is spent is the id.
    function _identify(bytes32 structHash, bytes calldata signature) private view returns (bool, address) {
        bytes32 digest = _hashTypedData(structHash);
        address recovered = ECDSA.tryRecoverCalldata(digest, signature);
        if (_isSigner(recovered)) return (true, recovered);
        if (SignatureCheckerLib.isValidERC1271SignatureNowCalldata(owner(), digest, signature)) return (true, owner());
        return (false, recovered);
    }
}
