// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Payments} from "../shared/Payments.sol";
import {PrimarySale} from "../shared/PrimarySale.sol";
import {Signers} from "../shared/Signers.sol";
import {SigningDomain} from "../shared/SigningDomain.sol";
import {Vouchers} from "../shared/Vouchers.sol";
import {MintRequest, MintRequestTypes} from "./MintRequest.sol";

/// @notice Mints to whoever a signed voucher names. Anyone may submit it, and the submitter pays its price.
/// @dev The final contract calls `SigningDomain`'s constructor; thirdweb's clients expect `name()` and "1".
/// There is no re-entrancy lock: all state is written before the payment, the only call that can change any.
abstract contract SignatureMint is ERC20, SigningDomain, Signers, Vouchers, PrimarySale {
    using MintRequestTypes for MintRequest;

    enum Signed {
        ByNobodyAllowed,
        WithTotalPrice,
        WithPricePerToken
    }

    event TokensMintedWithSignature(address indexed signer, address indexed mintedTo, MintRequest mintRequest);

    error VoucherTotalOutOfRange(uint256 quantity, uint256 pricePerToken);

    /// @notice Redeems a voucher. Send exactly its total in native value, or approve this token for an ERC-20 price.
    function mintWithSignature(
        MintRequest calldata req,
        bytes calldata signature
    ) external payable virtual returns (address) {
        (bytes memory refusal, address signer, uint256 total) = _inspect(req, signature);
        if (refusal.length != 0) LowLevelCall.bubbleRevert(refusal);
        // The payment comes last, so a price in this very token could otherwise be met from what it buys.
        if (total != 0 && req.currency == address(this) && balanceOf(msg.sender) < total) {
            revert ERC20InsufficientBalance(msg.sender, balanceOf(msg.sender), total);
        }

        _spendVoucher(req.uid);
        _chargeSigner(signer, req.quantity);
        _mint(req.to, req.quantity);
        emit TokensMintedWithSignature(signer, req.to, req);

        _collectSale(req.currency, req.primarySaleRecipient, total);
        return signer;
    }

    /// @notice Whether a caller who pays could redeem the voucher now. A malformed signature gives false.
    /// @return success False for whatever `mintWithSignature` would refuse, the payment itself apart.
    /// @return signer Who signed, if that account may. Otherwise what the current type recovers to, or zero.
    function verify(
        MintRequest calldata req,
        bytes calldata signature
    ) external view virtual returns (bool success, address signer) {
        bytes memory refusal;
        (refusal, signer, ) = _inspect(req, signature);
        success = refusal.length == 0 && req.quantity <= _mintableSupply();
    }

    /// @dev Override to widen or narrow who signs. An account with a grant stays bound by its budget and expiry;
    /// one that you admit without a grant has no limit. Never asked about the zero address.
    function _canSignMintRequest(address signer) internal view virtual returns (bool) {
        return _isSigner(signer);
    }

    /// @dev How much `_mint` would accept now. Only `verify` reads it: override it if you cap or pause minting.
    function _mintableSupply() internal view virtual returns (uint256) {
        return type(uint256).max - totalSupply();
    }

    /// @dev Every check on a voucher, for minting and verifying alike. `refusal` is an encoded error, or empty.
    function _inspect(
        MintRequest calldata req,
        bytes calldata signature
    ) private view returns (bytes memory refusal, address signer, uint256 total) {
        Signed signed;
        (signed, signer) = _identify(req, signature);

        refusal = _voucherRefusal(req.uid, req.validityStartTimestamp, req.validityEndTimestamp);
        if (refusal.length != 0) return (refusal, signer, 0);
        if (signed == Signed.ByNobodyAllowed) return (abi.encodePacked(VoucherSignatureInvalid.selector), signer, 0);
        if (req.quantity == 0) return (abi.encodePacked(VoucherQuantityZero.selector), signer, 0);
        if (req.to == address(0)) return (abi.encodePacked(VoucherRecipientZero.selector), signer, 0);

        refusal = _signerRefusal(signer, req.quantity);
        if (refusal.length == 0 && req.price != 0) (refusal, total) = _quote(req, signed);
    }

    /// @dev The older type's total rounds down, in the payer's favour, because its clients send exactly that value.
    /// A total that rounds to nothing is refused, so a priced voucher is never free.
    function _quote(MintRequest calldata req, Signed signed) private view returns (bytes memory, uint256 total) {
        total = req.price;
        if (signed == Signed.WithPricePerToken) {
            // On overflow the product is zero, and is refused with the rest.
            (, uint256 product) = Math.tryMul(req.quantity, req.price);
            total = product / 1e18;
            if (total == 0) return (abi.encodeWithSelector(VoucherTotalOutOfRange.selector, req.quantity, req.price), 0);
        }
        return (Payments.currencyRefusal(req.currency), total);
    }

    /// @dev Keys are tried before ERC-1271, so the own key of an owner with EIP-7702 code still works. A voucher does
    /// not name its signer, so the owner is the only contract that can be asked.
    function _identify(MintRequest calldata req, bytes calldata signature) private view returns (Signed, address) {
        bytes32 digest = _hashTypedData(req.totalPriceHash());
        (address recovered, , ) = ECDSA.tryRecoverCalldata(digest, signature);
        if (_maySign(recovered)) return (Signed.WithTotalPrice, recovered);

        bytes32 olderDigest = req.perTokenDigest();
        (address other, , ) = ECDSA.tryRecoverCalldata(olderDigest, signature);
        if (_maySign(other)) return (Signed.WithPricePerToken, other);

        other = owner();
        if (other.code.length != 0 && _canSignMintRequest(other)) {
            if (SignatureChecker.isValidERC1271SignatureNowCalldata(other, digest, signature)) {
                return (Signed.WithTotalPrice, other);
            }
            if (SignatureChecker.isValidERC1271SignatureNowCalldata(other, olderDigest, signature)) {
                return (Signed.WithPricePerToken, other);
            }
        }
        return (Signed.ByNobodyAllowed, recovered);
    }

    function _maySign(address recovered) private view returns (bool) {
        return recovered != address(0) && _canSignMintRequest(recovered);
    }
}
