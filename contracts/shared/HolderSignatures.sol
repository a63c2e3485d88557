// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {EIP712} from "solady/src/utils/EIP712.sol";

/// @notice Checks that a holder signed a typed message: with its key or, failing that, through ERC-1271.
/// @dev The key is tried first, so an account with EIP-7702 code keeps the use of it. The final contract supplies the
/// domain: `SigningDomain` does, and a clone overrides `_domainNameAndVersion` itself.
abstract contract HolderSignatures is EIP712 {
    error AuthorizationNotYetValid(uint256 start, uint256 now);
    error AuthorizationExpired(uint256 end, uint256 now);
    error AuthorizationSignatureInvalid(address authorizer);

    /// @notice The version in the EIP-712 domain.
    function version() external view returns (string memory domainVersion) {
        (, domainVersion) = _domainNameAndVersion();
    }

    /// @dev A wallet is asked with a static call, so it cannot re-enter to change anything.
    function _checkSignature(address holder, bytes32 structHash, bytes calldata signature) internal view {
        bytes32 digest = _hashTypedData(structHash);
        (address recovered, , ) = ECDSA.tryRecoverCalldata(digest, signature);
        if (recovered != holder || recovered == address(0)) _askWallet(holder, digest, signature);
    }

    function _checkSignature(address holder, bytes32 structHash, uint8 v, bytes32 r, bytes32 s) internal view {
        bytes32 digest = _hashTypedData(structHash);
        (address recovered, , ) = ECDSA.tryRecover(digest, v, r, s);
        if (recovered != holder || recovered == address(0)) _askWallet(holder, digest, abi.encodePacked(r, s, v));
    }

    function _askWallet(address holder, bytes32 digest, bytes memory signature) private view {
        if (holder.code.length == 0 || !SignatureChecker.isValidERC1271SignatureNow(holder, digest, signature)) {
            revert AuthorizationSignatureInvalid(holder);
        }
    }
}
