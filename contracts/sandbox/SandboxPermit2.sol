// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";

/// @notice Stands in for Uniswap's Permit2 in the sandbox, with only the functions that an x402 payment uses.
/// @dev It is not for a real chain. Its code is placed at Permit2's address, so it has no constructor.
contract SandboxPermit2 {
    struct TokenPermissions {
        address token;
        uint256 amount;
    }

    struct Permit {
        TokenPermissions permitted;
        uint256 nonce;
        uint256 deadline;
    }

    struct Request {
        address to;
        uint256 amount;
    }

    bytes32 private constant DOMAIN_TYPEHASH =
        keccak256("EIP712Domain(string name,uint256 chainId,address verifyingContract)");
    bytes32 private constant PERMISSIONS_TYPEHASH = keccak256("TokenPermissions(address token,uint256 amount)");
    /// @dev The spender supplies the rest of the type, which describes its witness.
    string private constant TYPE_START =
        "PermitWitnessTransferFrom(TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline,";

    /// @notice A nonce is spent if bit `nonce & 255` of word `nonce >> 8` is set.
    mapping(address owner => mapping(uint256 word => uint256 bits)) public nonceBitmap;

    event UnorderedNonceInvalidation(address indexed owner, uint256 word, uint256 mask);

    error InvalidAmount(uint256 permitted);
    error InvalidNonce();
    error InvalidSigner();
    error SignatureExpired(uint256 deadline);

    /// @notice Moves the tokens that `owner` has signed over to the caller. Like Permit2, it logs nothing.
    function permitWitnessTransferFrom(
        Permit calldata permit,
        Request calldata request,
        address owner,
        bytes32 witness,
        string calldata witnessType,
        bytes calldata signature
    ) external {
        require(block.timestamp <= permit.deadline, SignatureExpired(permit.deadline));
        require(request.amount <= permit.permitted.amount, InvalidAmount(permit.permitted.amount));
        _spend(owner, permit.nonce);
        bytes32 digest = _digest(permit, witness, witnessType);
        require(SignatureChecker.isValidSignatureNow(owner, digest, signature), InvalidSigner());

        bool moved = SafeTransferLib.trySafeTransferFrom(permit.permitted.token, owner, request.to, request.amount);
        // Clients know this failure by Permit2's string.
        // solhint-disable-next-line gas-custom-errors
        require(moved, "TRANSFER_FROM_FAILED");
    }

    /// @notice Spends the caller's nonces that `mask` picks out of `word`.
    function invalidateUnorderedNonces(uint256 word, uint256 mask) external {
        nonceBitmap[msg.sender][word] |= mask;
        emit UnorderedNonceInvalidation(msg.sender, word, mask);
    }

    function _spend(address owner, uint256 nonce) private {
        uint256 bits = nonceBitmap[owner][nonce >> 8];
        uint256 bit = 1 << (nonce & 255);
        require(bits & bit == 0, InvalidNonce());
        nonceBitmap[owner][nonce >> 8] = bits | bit;
    }

    function _digest(
        Permit calldata permit,
        bytes32 witness,
        string memory witnessType
    ) private view returns (bytes32) {
        bytes32 domain = keccak256(abi.encode(DOMAIN_TYPEHASH, keccak256("Permit2"), block.chainid, address(this)));
        bytes32 typeHash = keccak256(bytes(string.concat(TYPE_START, witnessType)));
        bytes32 permitted = keccak256(abi.encode(PERMISSIONS_TYPEHASH, permit.permitted));
        bytes memory message = abi.encode(typeHash, permitted, msg.sender, permit.nonce, permit.deadline, witness);
        return MessageHashUtils.toTypedDataHash(domain, keccak256(message));
    }
}
